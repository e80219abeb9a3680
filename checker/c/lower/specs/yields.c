/* What a spec's value consists of. */
#include "c/lower/specs/contract.h"

typedef struct Yields {
    Lowering *lowering;
    Contract *contract;
    Layout layout;
    const ClauseTree *clause;
} Yields;

static void refuse_clause(Yields *yields, const char *what)
{
    contract_fail(yields->lowering, yields->contract, SPEC_UNSUPPORTED, yields->clause->place, "%s",
                  what);
}

/* The index of the parameter that `node` is, or the number of parameters. */
static size_t parameter_index(const Contract *contract, Node *node)
{
    node = node_without_casts(node);
    size_t index = 0;
    while (index < contract->scope.count &&
           (node->kind != NODE_VARIABLE || node->variable != contract->scope.items[index]))
        index++;
    return index;
}

static bool is_parameter(const Contract *contract, Node *node)
{
    return parameter_index(contract, node) < contract->scope.count;
}

static Yield *out_part(Yields *yields, YieldKind kind, Node *pointer)
{
    Contract *contract = yields->contract;
    size_t index = parameter_index(contract, pointer);
    EACH(part, contract->parts)
        if (is_out_part(part) && part->parameter == index) {
            if (part->kind != kind)
                refuse_clause(yields, "a parameter that `yields` names in two ways");
            return part;
        }
    const char *name = contract->scope.items[index]->name;
    bool is_object = kind == YIELD_OBJECT;
    PUSH(yields->lowering->arena, contract->parts,
         (Yield){.kind = kind,
                 .name = is_object ? string_format(yields->lowering->arena, "*%s", name) : name,
                 .parameter = index,
                 .type = is_object ? pointer->type->target : pointer->type,
                 .place = yields->clause->place});
    return &contract->parts.items[contract->parts.count - 1];
}

/* The part that `node` is as a whole, or NULL. */
static Yield *part_named(Yields *yields, Node *node)
{
    Contract *contract = yields->contract;
    Node *bare = node_without_casts(node);
    if (bare->kind == NODE_DEREFERENCE && is_parameter(contract, node_child(bare, 0)))
        return out_part(yields, YIELD_OBJECT, node_child(bare, 0));
    EACH(part, contract->parts)
        if (bare->kind == NODE_VARIABLE &&
            (bare->variable == part->alias ||
             (part->kind == YIELD_RESULT && bare->variable == contract->result)))
            return part;
    return NULL;
}

/* Whether `node` lies in the value. An out-parameter that it goes through becomes a part. */
static bool lies_in_value(Yields *yields, Node *node)
{
    Node *root = node;
    while (node_child(root, 0))
        root = node_child(root, 0);
    EACH(part, yields->contract->parts)
        if (part->kind == YIELD_ELEMENTS &&
            part->parameter == parameter_index(yields->contract, root))
            return true;
    for (; node; node = node_child(node, 0))
        if (part_named(yields, node))
            return true;
    return false;
}

static Node *with_self(Program *program, Node *node, const Node *self)
{
    if (!node)
        return NULL;
    if (node_equal(node, self))
        return node_at(program, NODE_SELF, node->type, node->origin);
    Node *copy = arena_copy(program->arena, node, 1, sizeof *node);
    copy->children = VECTOR_COPY(program->arena, node->children);
    EACH(child, copy->children)
        *child = with_self(program, *child, self);
    return copy;
}

static bool names_only_statics(Arena *arena, Node *node)
{
    Nodes names = node_collect(arena, node, NODE_VARIABLE);
    EACH(name, names)
        if (!(*name)->variable->is_static)
            return false;
    return true;
}

static void share_extent(Yields *yields, SharedExtent shared)
{
    const Extent *known = layout_extent(&yields->layout, shared.subject);
    if (known && !node_equal(known->count, shared.extent->count))
        refuse_clause(yields, "two extents for one member or one type of element");
    PUSH(yields->lowering->arena, yields->layout.extents, shared);
}
static void add_member_extent(Yields *yields, Node *access, Extent *extent)
{
    Program *program = yields->lowering->program;
    Node *self = node_child(access, 0);
    if (self->type->kind == CTYPE_UNION && self->kind == NODE_MEMBER)
        self = node_child(self, 0);
    extent->count = with_self(program, extent->count, self);
    extent->is_local = names_only_statics(program->arena, extent->count);
    if (!extent->is_local && ctype_is_recursive(program->arena, self->type))
        refuse_clause(yields, "an extent in a recursive type that is not given by its own struct");
    share_extent(yields, (SharedExtent){access->member, access->member->owner, extent});
}

/* Whether `element` is `array[0]`, where the array lies in the value and has a length. */
static bool is_first_element(Yields *yields, Node *element)
{
    Node *sum = element->kind == NODE_DEREFERENCE ? node_child(element, 0) : NULL;
    if (!sum || sum->kind != NODE_BINARY || node_child(sum, 1)->kind != NODE_CONSTANT ||
        node_child(sum, 1)->number)
        return false;
    Node *array = node_without_casts(node_child(sum, 0));
    const Yield *part = is_parameter(yields->contract, array) ? NULL : part_named(yields, array);
    bool has_length = array->type->kind == CTYPE_ARRAY || (part && part->extent) ||
                      is_parameter(yields->contract, array) ||
                      (array->kind == NODE_MEMBER && layout_extent(&yields->layout, array->member));
    return has_length && lies_in_value(yields, array);
}

static void add_element_extent(Yields *yields, const CType *element, Extent *extent)
{
    extent->is_local = names_only_statics(yields->lowering->arena, extent->count);
    if (!extent->is_local && ctype_is_recursive(yields->lowering->arena, element->target))
        refuse_clause(yields, "an extent in a recursive type that is not given by its own struct");
    share_extent(yields, (SharedExtent){element, element, extent});
}

static void add_extent(Yields *yields, Node *pointer)
{
    Program *program = yields->lowering->program;
    Extent *extent = NEW(program->arena, Extent);
    if (yields->clause->kind == CLAUSE_YIELDS_ARRAY)
        extent->count = yields->clause->extent;
    Node *bare = node_without_casts(pointer);
    Yield *part = is_parameter(yields->contract, pointer)
                      ? out_part(yields, YIELD_ELEMENTS, pointer)
                      : part_named(yields, pointer);
    if (part) {
        part->extent = extent;
        if (part->type->kind == CTYPE_POINTER)
            part->type = pointer->type;
    } else if (bare->kind == NODE_MEMBER && lies_in_value(yields, bare)) {
        add_member_extent(yields, bare, extent);
    } else if (is_first_element(yields, bare)) {
        add_element_extent(yields, bare->type, extent);
    } else {
        refuse_clause(
            yields,
            "an extent for something that is no parameter, result, member or first element");
    }
}

static bool changes_values(const CType *from, const CType *to)
{
    if (ctype_is_integer(from) && ctype_is_integer(to))
        return to->min > from->min || to->max < from->max;
    return from != to && from->kind != CTYPE_POINTER && to->kind != CTYPE_POINTER;
}

static void add_alias(Yields *yields, Node *object)
{
    Variable *alias = yields->clause->name;
    const CType *type = node_without_casts(object)->type;
    bool is_narrowed = changes_values(type, alias->type);
    for (Node *cast = object; cast->kind == NODE_CAST; cast = node_child(cast, 0))
        is_narrowed |= type->kind == CTYPE_POINTER ? cast->type->size < alias->type->size
                                                   : changes_values(type, cast->type);
    Yield *part = part_named(yields, object);
    if (!part || part->alias || is_narrowed) {
        PUSH(yields->lowering->arena, yields->contract->parts,
             (Yield){YIELD_OBSERVATION, alias->name, .type = alias->type, .alias = alias,
                     .observation = object, .place = yields->clause->place});
        return;
    }
    part->alias = alias;
    part->name = alias->name;
    part->type = alias->type;
}

static void add_clause(Yields *yields)
{
    ClauseKind kind = yields->clause->kind;

    if (kind != CLAUSE_YIELDS_OBJECT && kind != CLAUSE_YIELDS_NAMED &&
        kind != CLAUSE_YIELDS_ARRAY && kind != CLAUSE_YIELDS_STRING)
        return;
    Node *node = yields->clause->expression;
    if (kind == CLAUSE_YIELDS_NAMED)
        add_alias(yields, node);
    else if (node->type->kind != CTYPE_POINTER)
        refuse_clause(yields, "a `yields` of something that is no pointer");
    else if (kind != CLAUSE_YIELDS_OBJECT)
        add_extent(yields, node);
    else if (is_parameter(yields->contract, node))
        out_part(yields, YIELD_OBJECT, node);
    else if (!lies_in_value(yields, node))
        refuse_clause(yields, "a `yields` of an object that no parameter points to");
}

typedef struct Ancestor {
    const CType *type;
    const struct Ancestor *outer;
} Ancestor;

/* The places in `type` that have a `wanted`, without going round a cycle of types. */
static size_t count_places(Yields *yields, const CType *type, const CType *wanted,
                           const Ancestor *outer)
{
    while (type->target)
        type = type->target;
    for (const Ancestor *open = outer; open; open = open->outer)
        if (open->type == type)
            return 0;
    size_t count = type == wanted;
    EACH(member, type->members)
        if (count <= yields->layout.extents.count &&
            !members_contain(yields->contract->tree->ignored, *member) &&
            ctype_reaches(yields->lowering->arena, (*member)->type, wanted))
            count += count_places(yields, (*member)->type, wanted, &(Ancestor){type, outer});
    return count;
}

/* An extent holds for its member in every struct of the type. That is what is meant if the struct
 * gives its own length. Otherwise it would cut short an array that the spec has not named. */
static void check_extent_is_for_all(Yields *yields, const SharedExtent *shared)
{
    Node *count = shared->extent->count;
    if (shared->subject == shared->owner || !count ||
        node_collect(yields->lowering->arena, count, NODE_SELF).count)
        return;
    size_t places = 0, named = 0;
    EACH(part, yields->contract->parts)
        places += count_places(yields, part->type, shared->owner, NULL);
    EACH(other, yields->layout.extents)
        named += other->subject == shared->subject;
    const Member *member = shared->subject;
    if (places > named)
        contract_fail(yields->lowering, yields->contract, SPEC_UNSUPPORTED,
                      node_place(yields->lowering->program, count),
                      "an extent for `%s` in only one of the value's several `%s`; give each the "
                      "same, or give none",
                      member->name, shared->owner->name);
}

void read_yields(Lowering *lowering, Contract *contract)
{
    Yields yields = {.lowering = lowering, .contract = contract};
    if (contract->result && !contract->success && !contract->tree->ignores_result)
        PUSH(lowering->arena, contract->parts,
             (Yield){YIELD_RESULT, "result", .type = contract->routine->result,
                     .place = contract->spec->place});
    EACH(clause, contract->tree->clauses) {
        yields.clause = clause;
        add_clause(&yields);
    }
    EACH(shared, yields.layout.extents)
        check_extent_is_for_all(&yields, shared);
    yields.layout.ignored = contract->tree->ignored;
    contract->layout = layout_intern(lowering, &yields.layout);
}
