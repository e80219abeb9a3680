#include "executor/search/reach.h"
Lookahead *lookahead_new(Arena *arena, Goal goal)
{
    (void)arena;
    (void)goal;
    return NULL;
}
void look_ahead(Lookahead *lookahead, const Scene *scene)
{
    (void)lookahead;
    (void)scene;
}
