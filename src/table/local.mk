libtables_la_SOURCES += \
    src/table/job.c src/table/job.h \
    src/table/request.c src/table/request.h \
    src/table/request_build.h \
    src/table/request_places.c src/table/request_places.h \
    src/table/times.c src/table/times.h
