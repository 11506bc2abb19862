import { unscored } from '../../report/platforms/gradescope.js';
import { NO_SCORE } from '../../report/platforms/words.js';

const OPENING = `#!/usr/bin/env bash
set -euo pipefail
root="$(cd "\${AUTOGRADER_ROOT:-/autograder}" && pwd)"
export PATH="$root/source/node/bin:$PATH"
`;

/** Runs once, as root and with the network, when Gradescope builds the image. */
export const SETUP = `${OPENING}cd "$root/source"

# Ubuntu 22.04 packages Node 12, which is too old.
if ! command -v npm >/dev/null || ! node -e 'process.exit(parseInt(process.versions.node) >= 20 ? 0 : 1)'; then
  apt-get update
  DEBIAN_FRONTEND=noninteractive apt-get install -y ca-certificates curl
  case "$(uname -m)" in aarch64) processor=arm64 ;; *) processor=x64 ;; esac
  releases=https://nodejs.org/dist/latest-v22.x
  curl -fsSL --retry 3 "$releases/SHASUMS256.txt" | grep -- "-linux-$processor.tar.gz$" > node.sha256
  read -r _ archive < node.sha256
  curl -fsSL --retry 3 -o "$archive" "$releases/$archive"
  sha256sum --check node.sha256
  mkdir -p node
  tar -xzf "$archive" -C node --strip-components=1 --no-same-owner
  rm "$archive" node.sha256
  hash -r
fi

(cd memjudge && npm install --omit=dev --ignore-scripts --no-audit --no-fund)

# A broken install should stop the build, and not a student's run.
mkdir -p self-test
echo 'export const solve = (): unknown[] => [];' > self-test/solution.ts
MEMJUDGE_SECRET=self-test node memjudge/dist/cli.js check problems self-test --student self-test --min-score 0 >/dev/null
rm -r self-test
`;

/** Runs for each submission, from a copy at the root. */
export const RUN_AUTOGRADER = `${OPENING}
# This stands if Node does not start or is killed.
mkdir -p "$root/results"
cat > "$root/results/results.json" <<'END'
${unscored(NO_SCORE)}END

exec node "$root/source/memjudge/dist/cli.js" run-gradescope "$root"
`;
