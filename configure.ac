AC_PREREQ([2.69])
AC_INIT([orthoref], [1.0.0])
AC_CONFIG_SRCDIR([src/base/fault.c])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIRS([m4])
AC_CONFIG_HEADERS([config.h])
AC_REQUIRE_AUX_FILE([tap-driver.sh])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects tar-ustar -Wall])
AM_SILENT_RULES([yes])

AC_PROG_CC
AC_PROG_AWK
AM_PROG_AR
LT_INIT([disable-static])

AC_SEARCH_LIBS([log], [m])
AC_SEARCH_LIBS([pthread_create], [pthread])
PKG_CHECK_MODULES([MPFR], [mpfr >= 4.0 gmp])
PKG_CHECK_MODULES([JSON], [json-c])
PKG_CHECK_MODULES([ZLIB], [zlib])
PKG_CHECK_MODULES([NETTLE], [nettle])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
