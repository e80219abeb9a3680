/* What a spec says about members and elements. */
#include "c/lower/shapes/shape.h"

bool members_contain(Members members, const Member *member)
{
    EACH(known, members)
        if (*known == member)
            return true;
    return false;
}

const Extent *layout_extent(const Layout *layout, const void *subject)
{
    EACH(known, layout->extents)
        if (known->subject == subject)
            return known->extent;
    return NULL;
}

static bool layout_includes(const Layout *whole, const Layout *part)
{
    EACH(member, part->ignored)
        if (!members_contain(whole->ignored, *member))
            return false;
    EACH(wanted, part->extents) {
        const Extent *extent = layout_extent(whole, wanted->subject);
        if (!extent || !node_equal(extent->count, wanted->extent->count))
            return false;
    }
    return true;
}

Layout *layout_intern(Lowering *lowering, const Layout *wanted)
{
    EACH(known, lowering->layouts)
        if (layout_includes(*known, wanted) && layout_includes(wanted, *known))
            return *known;
    Layout *layout = arena_copy(lowering->arena, wanted, 1, sizeof *wanted);
    layout->shapes = (Map){.arena = lowering->arena};
    PUSH(lowering->arena, lowering->layouts, layout);
    return layout;
}

bool layout_affects(Lowering *lowering, const Layout *layout, const CType *type)
{
    EACH(member, layout->ignored)
        if (ctype_reaches(lowering->arena, type, (*member)->owner))
            return true;
    EACH(extent, layout->extents)
        if (ctype_reaches(lowering->arena, type, extent->owner))
            return true;
    return false;
}
