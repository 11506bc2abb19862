import './node/atob.js';

export { URL, URLSearchParams } from 'whatwg-url-minimum';
