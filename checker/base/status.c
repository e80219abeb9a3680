#include "base/status.h"

static const struct {
    const char *name;
    int exit_code;
} statuses[] = {
#define X(constant, name, exit_code) [constant] = {name, exit_code},
    STATUSES(X)
#undef X
};

const char *status_name(Status status)
{
    return statuses[status].name;
}

int status_exit_code(Status status)
{
    return statuses[status].exit_code;
}
