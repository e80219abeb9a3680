// expect: complete. Each command that the model allows can come next.
#include <gamut.h>

enum op { PUT, GET, PEEK };

struct cmd {
    enum op op;
    int value;
};

static bool legal(const struct cmd *c, size_t n, int cap)
{
    int held = 0;
    for (size_t i = 0; i < n; i++) {
        switch (c[i].op) {
        case PUT:
            if (held == cap)
                return false;
            held++;
            break;
        case GET:
            if (!held || c[i].value)
                return false;
            held--;
            break;
        case PEEK:
            if (!held || c[i].value)
                return false;
            break;
        }
    }
    return true;
}

/* @coverage
 *   requires cap >= 1 && cap <= 100;
 *   yields cmds[result];
 *   covers result <= 300 && legal(cmds, result, cap);
 */
size_t queue_ops(gamut_source *src, struct cmd *cmds, int cap)
{
    size_t n = (size_t)gamut_range(src, 0, 300);
    int held = 0;
    for (size_t i = 0; i < n; i++) {
        enum op op = (enum op)gamut_range(src, PUT, PEEK);
        if (held == 0)
            op = PUT;
        else if (held == cap && op == PUT)
            op = GET;
        cmds[i].op = op;
        cmds[i].value = op == PUT ? gamut_int(src) : 0;
        held += op == PUT ? 1 : op == GET ? -1 : 0;
    }
    return n;
}
