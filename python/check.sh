#!/usr/bin/env bash
# Builds the wheel, installs it in a fresh environment outside the checkout, and runs ruff, mypy and the tests.
# Run `npm run build` first: the tests compare with the built TypeScript. Arguments go to pytest.
set -euo pipefail
cd "$(dirname "$0")"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
unset PYTHONPATH
export PYTHONNOUSERSITE=1 PYTHONPYCACHEPREFIX=$work/bytecode OPENBLAS_NUM_THREADS=1
python=$work/env/bin/python

# The linters are held back, so that a new rule does not fail an old commit.
if command -v micromamba >/dev/null; then
  # The oldest Python that the package supports.
  micromamba create -q -y -p "$work/env" --override-channels -c conda-forge --no-pyc \
    python=3.10 pip flit-core numpy pytest 'mypy<3' ruff=0.16
else
  if ! python3 -c 'import ensurepip' 2>/dev/null; then
    as_root=()
    if [ "$(id -u)" -ne 0 ]; then as_root=(sudo); fi
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq python3-venv >/dev/null
  fi
  python3 -m venv "$work/env"
  "$python" -m pip install -q --retries 1 --no-compile flit_core numpy pytest 'mypy<3' 'ruff==0.16.*'
fi

# By way of an sdist, which must need nothing from the checkout.
"$python" -c 'import backend, sys; backend.build_sdist(sys.argv[1])' "$work"
"$python" -m pip wheel -q --no-index --no-deps --no-build-isolation --no-cache-dir -w "$work" "$work"/typev-*.tar.gz
"$python" -m pip install -q --no-index --root-user-action=ignore "$work"/typev-*.whl

"$python" -m ruff check --no-cache .
"$python" -m ruff format --no-cache --check .
"$python" -m mypy --strict --cache-dir=/dev/null
"$python" -m pytest -q -p no:cacheprovider "$@"
