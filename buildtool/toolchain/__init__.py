"""From C units to an ELF, through the clang and lld that ziglang ships."""
