/** What `page` embedded for this script. */
export function embeddedData<Data>(): Data {
  return JSON.parse(document.getElementById('data')?.textContent ?? 'null');
}
