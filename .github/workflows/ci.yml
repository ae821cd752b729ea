name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  checks:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    # The tested system. The tests on several hosts need the right to make namespaces.
    container:
      image: debian:12
      options: --privileged --init --shm-size 4g
    steps:
      - run: apt-get update && apt-get install --yes ca-certificates git make procps python3 python3-venv
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory '*'
      - run: .ci/run
