name: Publish to GitHub Pages

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions: {}

# A deployment that has begun is left to finish.
concurrency:
  group: pages
  cancel-in-progress: false

jobs:
  build:
    runs-on: ubuntu-24.04
    permissions:
      contents: read
      pages: read
    env:
      RUSTUP_TOOLCHAIN: 1.96.0
      CHROMIUM: google-chrome
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --component clippy,rustfmt
      - run: sudo apt-get update && sudo apt-get install -y --no-install-recommends libreoffice-calc fonts-inter
      - uses: actions/cache@v5
        with:
          path: |
            ~/.cache/onlevel
            ~/.cargo/registry
            target
          key: onlevel-${{ env.RUSTUP_TOOLCHAIN }}-${{ hashFiles('Cargo.lock', 'scripts/toolchain.sh') }}
      - run: scripts/test
      - id: pages
        uses: actions/configure-pages@v6
      - run: scripts/build
        env:
          # The repository variable, if set, overrides the Pages address.
          ONLEVEL_ADDRESS: ${{ vars.ONLEVEL_ADDRESS || format('{0}/', steps.pages.outputs.base_url) }}
      - uses: actions/upload-pages-artifact@v5
        with:
          path: dist

  # Only this job may publish, and it runs none of the project's code.
  deploy:
    needs: build
    runs-on: ubuntu-24.04
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - id: deploy
        uses: actions/deploy-pages@v5
