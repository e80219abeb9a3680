// expect: complete
#include <gamut.h>
#include <stdint.h>
#include <stdlib.h>

struct credentials {
    uint16_t user, group;
};

struct session {
    unsigned long serial;
    int timeout;
    struct credentials *login;
};

/* @coverage
 *   ignores struct session.serial;
 *   covers  result != NULL && result->timeout >= -1 && result->timeout <= 3600;
 */
struct session *session(gamut_source *src)
{
    struct session *s = calloc(1, sizeof *s);
    if (s == NULL)
        goto fail;
    s->timeout = gamut_bool(src) ? -1 : gamut_range(src, 0, 3600);
    if (gamut_bool(src)) {
        s->login = malloc(sizeof *s->login);
        if (s->login == NULL)
            goto free_session;
        s->login->user = (uint16_t)gamut_bits(src, 16);
        s->login->group = (uint16_t)gamut_bits(src, 16);
    }
    return s;

free_session:
    free(s);
fail:
    return NULL;
}
