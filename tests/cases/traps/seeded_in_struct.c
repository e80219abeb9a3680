// expect: not complete. The helper draws from a state that its caller has fixed.
#include <gamut.h>
#include <stdlib.h>

struct stream {
    unsigned state;
};

/* @coverage requires stream != NULL; covers result == 0 || result == 1; */
static int flip(struct stream *stream)
{
    return rand_r(&stream->state) & 1;
}

/* @coverage covers result == 0 || result == 1; */
int generate(void)
{
    return flip(&(struct stream){7});
}
