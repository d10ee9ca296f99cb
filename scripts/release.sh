#!/usr/bin/env bash
# Makes the files of a release in dist/release: an archive per target, the npm package, install.sh and SHA256SUMS.
#
#   scripts/release.sh OWNER/NAME TAG [TARGET...]
set -euo pipefail
cd "$(dirname "$0")/.."

if (($# < 2)); then
  echo "Usage: scripts/release.sh OWNER/NAME TAG [TARGET...]" >&2
  exit 2
fi
export TUSK_RELEASE_REPOSITORY=$1
tag=$2
targets=("${@:3}")
((${#targets[@]})) || targets=({x86_64,aarch64}-{unknown-linux-gnu,apple-darwin,pc-windows-msvc})

version=$(node --print 'require("./package.json").version')
if [[ $tag != "v$version" ]]; then
  echo "error: The tag is $tag, but package.json says $version." >&2
  echo "hint: Tag this commit v$version, or change the version in package.json and src/platform/version.ts." >&2
  exit 1
fi

# The other targets cannot run here. They get the runtime of the same Deno.
deno task --quiet build
deno run --quiet --permission-set=script scripts/sqlite-version.ts dist/tusk

out=dist/release
notices=THIRD-PARTY-NOTICES.txt
rm -rf "$out"
mkdir -p "$out"
for target in "${targets[@]}"; do
  deno task --quiet build --target "$target"
  case $target in
    *windows*) zip --quiet --junk-paths "$out/tusk-$target.zip" dist/tusk.exe "dist/$notices" ;;
    *) tar -czf "$out/tusk-$target.tar.gz" -C dist tusk "$notices" ;;
  esac
done
npm pack --silent --pack-destination "$out"
sed -e "s|^repository=\$|repository=$TUSK_RELEASE_REPOSITORY|" -e "s|^version=\$|version=$tag|" install.sh >"$out/install.sh"

cd "$out"
sha256sum install.sh tusk-* >SHA256SUMS
