"""The numbers that the ELF format assigns."""

# These are kinds of section.
PROGRAM_BITS, SYMBOLS, STRINGS, NO_BITS, GROUP, LARGE_INDEXES = 1, 2, 3, 8, 17, 18
RELOCATIONS_WITH_ADDEND, RELOCATIONS = 4, 9
# These are flags of a section.
WRITABLE, ALLOCATED, EXECUTABLE, LINKS_INFO, THREAD_LOCAL, EXCLUDED = 1, 2, 4, 0x40, 0x400, 1 << 31
MERGEABLE, HAS_STRINGS = 0x10, 0x20
# Section numbers from this one up have special meanings.
RESERVED_INDEXES, ABSOLUTE = 0xFF00, 0xFFF1
# These are bindings of a symbol.
LOCAL, GLOBAL, WEAK = 0, 1, 2
# These are kinds of symbol.
NO_KIND, OBJECT, FUNCTION, SECTION = 0, 1, 2, 3
# This is a kind of segment.
LOADABLE = 1
