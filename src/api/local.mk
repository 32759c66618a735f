lib_LTLIBRARIES = liborthoref.la
include_HEADERS = src/orthoref.h
liborthoref_la_SOURCES = \
    src/api/call.c src/api/call.h \
    src/api/construct.c \
    src/api/get_double.c \
    src/api/get_mpfr.c \
    src/api/worker.c src/api/worker.h
liborthoref_la_LIBADD = libengine.la

# The version is CURRENT:REVISION:AGE. A release that adds to the interface raises CURRENT and AGE
# and zeroes REVISION; any other raises REVISION. Nothing is ever taken away.
liborthoref_la_LDFLAGS = -version-info 0:0:0 -no-undefined -export-symbols-regex '^orthoref_'

dist_man_MANS += man/orthoref.3

pkgconfigdir = $(libdir)/pkgconfig
pkgconfig_DATA = orthoref.pc
