#!/usr/bin/env bash
# Rebuilds the bundled guide from the public data. docs/guide.md says what DATA must hold.
set -euo pipefail
corpora="$(realpath "${1:?usage: training/rebuild.sh DATA}")/corpora"
cd "$(dirname "$0")/.."
work=target/training

if [ ! -f "$work/speeches.conllu" ]; then
  python3 -m venv "$work/tools"
  "$work/tools/bin/pip" install --quiet torch transformers
  "$work/tools/bin/python" training/teach.py "$corpora/ewt-train.conllu" "$work" \
    "$corpora/atis-train.conllu" "$corpora"/raw/{news,masc,speeches}.txt
fi

cargo run --release -- train "$corpora/ewt-train.conllu" "$work/atis-train.conllu" \
  --silver "$work/news.conllu" --silver "$work/masc.conllu" --silver "$work/speeches.conllu" \
  --output "$work/en.guide"
cp "$work/en.guide" crates/guide/en.guide
