# shellcheck shell=sh
# Source this from ~/.bashrc or ~/.zshrc. It makes "cdk" show notices through "notices run", each of them once.
cdk() {
  for _notices_argument in "$@"; do
    case $_notices_argument in
      --no-notices | --notices=false) notices run --no-notices -- cdk "$@"; return ;;
    esac
  done
  case ${1-} in
    # These are about the stock CLI's own notices.
    notices | acknowledge | ack) command cdk "$@" ;;
    # These never look at a bootstrap stack, so the stock CLI has nothing to add.
    synth | synthesize | list | ls | context | metadata | doctor) notices run -- cdk "$@" --no-notices ;;
    # Only the stock CLI finds bootstrap notices, during a deploy. It prints its own, and notices adds what it missed.
    *) notices run --beside-cdk -- cdk "$@" ;;
  esac
}
