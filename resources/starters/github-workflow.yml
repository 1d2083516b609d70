# Checks and tests this bot on every push and pull request.
#
# Botbench is not on npm, so say where your copy comes from. Replace the value of BOTBENCH_SOURCE
# below, or set a repository variable of that name, to one of:
#   git+https://HOST/OWNER/botbench.git#COMMIT    a git URL
#   https://HOST/botbench-VERSION.tgz             a tarball that `npm pack` made
#   ./botbench-VERSION.tgz                        such a tarball in this repository
name: Bot

on: [push, pull_request]

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - name: Install Botbench
        env:
          BOTBENCH_SOURCE: ${{ vars.BOTBENCH_SOURCE }}
        # npm would look a bare name up in the registry, where anyone may own it.
        run: |
          case "$BOTBENCH_SOURCE" in
            git+*://* | https://*) source=$BOTBENCH_SOURCE ;;
            ./*.tgz) source=$PWD/$BOTBENCH_SOURCE ;;
            *)
              echo "::error::Set the repository variable BOTBENCH_SOURCE to a git URL or a tarball of Botbench. The top of this workflow shows how."
              exit 1
              ;;
          esac
          npm install --prefix "$RUNNER_TEMP/botbench" --no-audit --no-fund "$source"
          echo "$RUNNER_TEMP/botbench/node_modules/.bin" >>"$GITHUB_PATH"
      - run: botbench check
      - run: botbench test --coverage
