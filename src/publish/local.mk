libtables_la_SOURCES += \
    src/publish/align.c src/publish/align.h \
    src/publish/archive.c src/publish/archive.h \
    src/publish/canvas.c src/publish/canvas.h \
    src/publish/documents.c src/publish/documents.h \
    src/publish/findings.c src/publish/findings.h \
    src/publish/folder.c src/publish/folder.h \
    src/publish/gnuplot.c src/publish/gnuplot.h \
    src/publish/manifest.c src/publish/manifest.h \
    src/publish/members.c src/publish/members.h \
    src/publish/plot.c src/publish/plot.h \
    src/publish/plot_curves.c \
    src/publish/plot_data.c src/publish/plot_data.h \
    src/publish/plot_field.c \
    src/publish/recipe.c src/publish/recipe.h \
    src/publish/row_check.c src/publish/row_check.h \
    src/publish/spelling.c src/publish/spelling.h \
    src/publish/staging.c src/publish/staging.h \
    src/publish/stored.c src/publish/stored.h \
    src/publish/sums.c src/publish/sums.h \
    src/publish/verify.c src/publish/verify.h \
    src/publish/verify_archive.c \
    src/publish/verify_table.c

dist_man_MANS += man/orthoref-archive.1 man/orthoref-plot.1 man/orthoref-verify.1
dist_pkgdata_DATA = schema/orthoref-table-1.json
completiondir = $(datadir)/bash-completion/completions
dist_completion_DATA = completion/orthoref

# tables/ is an archive, so it holds no file of the build. The dot keeps make dist from running the
# target of that name.
EXTRA_DIST += tables/.

.PHONY: tables figures
tables: orthoref$(EXEEXT)
	./orthoref archive --force $(srcdir)/tables/recipe.json $(srcdir)/tables

figures: orthoref$(EXEEXT)
	$(SHELL) $(srcdir)/docs/figures/draw.sh ./orthoref figures

CLEANFILES += figures/*.svg figures/*.png
