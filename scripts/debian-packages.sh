# For the scripts that prove Counterfoil against other people's programs.

as_root() { if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi; }

# Installs the named packages, and starts none of their services.
install_packages() (
  if ! command -v apt-get >/dev/null; then
    echo "These tests need Debian's $*. Install the like, and run them again." >&2
    exit 1
  fi
  # Debian asks this script before it starts a service. A machine's own is left to decide.
  policy=/usr/sbin/policy-rc.d
  if [ ! -e "$policy" ]; then
    trap 'as_root rm -f "$policy"' EXIT
    printf '#!/bin/sh\nexit 101\n' | as_root install -m 755 /dev/stdin "$policy"
  fi
  as_root apt-get update -qq
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends "$@"
)
