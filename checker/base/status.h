/* The verdicts, declared once: constant, public name and exit code. */
#ifndef GAMUT_BASE_STATUS_H
#define GAMUT_BASE_STATUS_H

#define STATUSES(X)                                                                                \
    X(STATUS_COMPLETE, "complete", 0)                                                              \
    X(STATUS_INCOMPLETE, "incomplete", 1)                                                          \
    X(STATUS_UNSOUND, "unsound", 1)                                                                \
    X(STATUS_RARE, "rare", 1)                                                                      \
    X(STATUS_INVALID, "invalid", 2)                                                                \
    X(STATUS_UNKNOWN, "unknown", 3)                                                                \
    X(STATUS_UNSUPPORTED, "unsupported", 3)

#define X(constant, name, exit_code) constant,
typedef enum Status { STATUSES(X) } Status;
#undef X

const char *status_name(Status status);
int status_exit_code(Status status);

#endif
