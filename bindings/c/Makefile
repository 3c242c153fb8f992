# Builds and installs the C library on Linux and macOS: `make && make install PREFIX=...`.

PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
PROFILE ?= release
CARGO ?= cargo
CARGO_TARGET_DIR ?= ../../target

VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
BUILT := $(CARGO_TARGET_DIR)/$(if $(filter dev,$(PROFILE)),debug,$(PROFILE))/libnearword_c

ifeq ($(shell uname -s),Darwin)
EXTENSION := dylib
SONAME := libnearword.0.dylib
SYSTEM_LIBS := -liconv -lm
else
EXTENSION := so
SONAME := libnearword.so.0
SYSTEM_LIBS := -lpthread -ldl -lm
endif

.PHONY: all install

all:
	$(CARGO) build --locked --profile $(PROFILE) --target-dir "$(CARGO_TARGET_DIR)"

# It builds only if nothing is built, since root seldom has a Rust toolchain.
install:
	test -f "$(BUILT).a" || $(MAKE) all
	install -d "$(DESTDIR)$(PREFIX)/include" "$(DESTDIR)$(LIBDIR)/pkgconfig"
	install -m 644 include/nearword.h "$(DESTDIR)$(PREFIX)/include"
	install -m 644 "$(BUILT).a" "$(DESTDIR)$(LIBDIR)/libnearword.a"
	install -m 755 "$(BUILT).$(EXTENSION)" "$(DESTDIR)$(LIBDIR)/$(SONAME)"
	install -d "$(DESTDIR)$(PREFIX)/share/doc/nearword"
	install -m 644 ../../LICENSE-* "$(DESTDIR)$(PREFIX)/share/doc/nearword"
	ln -sf $(SONAME) "$(DESTDIR)$(LIBDIR)/libnearword.$(EXTENSION)"
	sed -e 's|@PREFIX@|$(PREFIX)|' -e 's|@LIBDIR@|$(LIBDIR)|' -e 's|@VERSION@|$(VERSION)|' \
	    -e 's|@SYSTEM_LIBS@|$(SYSTEM_LIBS)|' nearword.pc.in >"$(DESTDIR)$(LIBDIR)/pkgconfig/nearword.pc"
