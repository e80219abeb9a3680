/* Freezing structs, of which a tagged union has one constructor for each tag. */
#include "c/lower/freeze/freeze.h"

static Frozen freeze_variant(Freezer *freezer, const Value *value, const Shape *shape,
                             const Variant *variant, const Frozen *members, Term *is_it)
{
    Machine *machine = freezer->machine;
    Frozen frozen = frozen_whole(freezer, NULL);
    TermList fields = {0};
    EACH(member, shape->ctype->members) {
        size_t i = (*member)->index;
        Frozen part = members[i];
        if (*member == shape->alternatives && variant->choice) {
            part = freeze_under(freezer, is_it, value->members[i]->members[variant->choice->index],
                                variant->choice_shape);
            frozen_include(freezer, &frozen, part);
        } else if (*member == shape->alternatives) {
            frozen.is_known =
                term_less(machine->terms, value->members[i]->term, integer(machine, 0));
        }
        if (variant->fields[i])
            PUSH(machine->arena, fields, part.term);
    }
    frozen.term = term_construct(machine->terms, variant->constructor, fields);
    return frozen;
}

static Frozen freeze_variants(Freezer *freezer, const Value *value, Shape *shape,
                              const Frozen *members)
{
    Machine *machine = freezer->machine;
    Terms *terms = machine->terms;
    const Value *held = value->members[shape->tag->index];
    Term *tag = as_integer(terms, held->term);
    Frozen frozen = frozen_whole(freezer, term_default(terms, shape->type));
    frozen.is_known = truth(machine, false);
    for (size_t i = shape->variants.count; i-- > 0;) {
        const Variant *variant = shape->variants.items[i];
        Term *is_it = variant->has_tag ? term_equal(terms, tag, integer(machine, variant->tag))
                                       : truth(machine, true);
        if (!term_is_false(is_it))
            frozen =
                frozen_if(freezer, is_it,
                          freeze_variant(freezer, value, shape, variant, members, is_it), frozen);
    }
    frozen.is_known = term_implies(terms, held->is_set, frozen.is_known);
    if (!term_is_true(frozen.is_known) && !freezer->doubt)
        freezer->doubt = doubt_new(machine, "a union whose tag does not say what it holds");
    return frozen;
}

static void doubt_source(Freezer *freezer, Frozen *member, const Value *value)
{
    Machine *machine = freezer->machine;
    Term *is_fixed = source_is_fixed(machine, value);
    if (!term_is_false(is_fixed))
        doubt_unless(
            freezer, member, term_not(machine->terms, is_fixed),
            doubt_new(machine, "a struct that is handed on with a source that is seeded or null"));
}

/* A term for a struct says that what it owns links back to it, so it stands for no copy. */
static Frozen freeze_link(Freezer *freezer, const Value *link, const Value *anchor)
{
    Machine *machine = freezer->machine;
    Term *fits;
    Frozen frozen = frozen_whole(freezer, link_term(machine, link, anchor, &fits));
    if (frozen.term == fits)
        frozen.term = truth(machine, true);
    doubt_unless(freezer, &frozen, decide(machine, fits),
                 doubt_new(machine, "a link back that may not lead to the node before"));
    freezer->saw_change = true;
    return frozen;
}

/* A struct that is no object has no address for its nodes to lead back to. */
static Frozen freeze_owned(Freezer *freezer, const Value *pointer, Shape *shape, const Target *node)
{
    Machine *machine = freezer->machine;
    return freeze_anchored(freezer, pointer, shape,
                           node ? value_pointer(machine, shape->ctype, *node)
                                : value_unset(machine, shape->ctype));
}

Frozen freeze_record(Freezer *freezer, const Value *value, Shape *shape)
{
    Machine *machine = freezer->machine;
    const Value *outer = freezer->self;
    const Target *node = freezer->node;
    const Value *anchor = node ? freezer->anchor : NULL;
    const Value *outer_anchor = freezer->anchor;
    freezer->node = NULL;
    freezer->anchor = NULL;
    bool saw_change = freezer->saw_change;
    freezer->saw_change = false;
    if (value->type->kind == CTYPE_STRUCT)
        freezer->self = value;

    size_t count = shape->ctype->members.count;
    Frozen *members = NEW_ARRAY(machine->arena, Frozen, count);
    Frozen common = frozen_whole(freezer, NULL);
    for (size_t i = 0; i < count; i++) {
        if (shape->members[i]->kind == SHAPE_LINK)
            members[i] = freeze_link(freezer, value->members[i], anchor);
        else if (is_owning(shape, shape->ctype->members.items[i]))
            members[i] = freeze_owned(freezer, value->members[i], shape->members[i], node);
        else
            members[i] = freeze(freezer, value->members[i], shape->members[i]);
        if (stands_for_source(shape->members[i], shape->ctype->members.items[i]))
            doubt_source(freezer, &members[i], value->members[i]);
        if (value->type->kind == CTYPE_STRUCT || shape->filling)
            frozen_include(freezer, &common, members[i]);
    }
    Frozen frozen = shape->tag ? freeze_variants(freezer, value, shape, members)
                               : freeze_variant(freezer, value, shape, shape->variants.items[0],
                                                members, truth(machine, true));
    frozen_include(freezer, &frozen, common);
    if (value->thawed_from && value->thawed_from->type == shape->type && !freezer->saw_change &&
        !freezer_trims(freezer, shape->ctype)) {
        frozen = frozen_whole(freezer, value->thawed_from);
        frozen.is_set = value->thawed_if ? value->thawed_if : frozen.is_set;
    }
    freezer->saw_change |= saw_change;
    freezer->self = outer;
    freezer->anchor = outer_anchor;
    return frozen;
}
