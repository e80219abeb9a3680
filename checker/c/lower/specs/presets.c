/* What `requires` says that an out-parameter holds before the call:
 *
 *     requires out->data == NULL && out->size == 0;  yields *out, out->data[out->size];
 *     requires forall(i, 0, n, a[i] == i);           yields a[n];
 *
 * A run starts with those members or elements set. A read of any other is refused, in a clause too.
 */
#include "c/lower/specs/contract.h"

static bool is_negation(const Node *node)
{
    return node->kind == NODE_UNARY && node->operation == OP_NOT;
}

/* The `*out` or `out->member` that the conjunct sets to a constant, or NULL. */
static Node *place_set_by(const Contract *contract, Node *conjunct, Wide *number)
{
    conjunct = node_without_casts(conjunct);
    bool is_not = is_negation(conjunct);
    if (!is_not && (conjunct->kind != NODE_BINARY || conjunct->operation != OP_EQUAL))
        return NULL;
    Node *place = node_without_casts(node_child(conjunct, 0)), *root = place;
    const Node *constant = is_not ? NULL : node_without_casts(node_child(conjunct, 1));
    *number = constant ? constant->number : 0;
    const CType *compared = node_child(conjunct, 0)->type;
    bool fits = place->type->kind == CTYPE_POINTER
                    ? !*number && compared->kind == CTYPE_POINTER
                    : ctype_is_integer(place->type) && *number >= 0 &&
                          *number <= place->type->max && ctype_is_integer(compared) &&
                          compared->size >= place->type->size && *number <= compared->max;
    while (root->kind == NODE_MEMBER && root->member->owner->kind == CTYPE_STRUCT)
        root = node_child(root, 0);
    if (!fits || (constant && constant->kind != NODE_CONSTANT) || root->kind != NODE_DEREFERENCE)
        return NULL;
    root = node_without_casts(node_child(root, 0));
    EACH(part, contract->parts)
        if (part->kind == YIELD_OBJECT && root->kind == NODE_VARIABLE &&
            root->variable == contract->scope.items[part->parameter])
            return place;
    return NULL;
}

static bool is_variable(Node *node, const Variable *variable)
{
    node = node_without_casts(node);
    return node->kind == NODE_VARIABLE && node->variable == variable;
}

static bool names_output(const Contract *contract, Node *node)
{
    EACH(part, contract->parts)
        if (is_out_part(part) && node_names(node, contract->scope.items[part->parameter]))
            return true;
    return mentions_randomness(contract, node);
}

/* The `a[i] == E` of `forall(i, 0, n, a[i] == E)`, where `a` is yielded; else NULL. */
static Node *equation_of(const Contract *contract, Node *conjunct, const Yield **array)
{
    conjunct = node_without_casts(conjunct);
    Node *low = conjunct->kind == NODE_FORALL ? node_without_casts(node_child(conjunct, 0)) : NULL;
    if (!low || low->kind != NODE_CONSTANT || low->number)
        return NULL;
    Node *equation = node_without_casts(node_child(conjunct, 2));
    while (is_negation(equation) && is_negation(node_without_casts(node_child(equation, 0))))
        equation = node_without_casts(node_child(node_without_casts(node_child(equation, 0)), 0));
    if (equation->kind != NODE_BINARY || equation->operation != OP_EQUAL ||
        names_output(contract, node_child(equation, 1)) ||
        names_output(contract, node_child(conjunct, 1)))
        return NULL;
    Node *element = node_without_casts(node_child(equation, 0));
    Node *sum = element->kind == NODE_DEREFERENCE ? node_child(element, 0) : NULL;
    if (!sum || sum->kind != NODE_BINARY || sum->operation != OP_ADD ||
        element->type->kind != CTYPE_INTEGER ||
        !is_variable(node_child(sum, 1), conjunct->variable))
        return NULL;
    EACH(part, contract->parts)
        if (part->kind == YIELD_ELEMENTS && part->type->target == element->type &&
            is_variable(node_child(sum, 0), contract->scope.items[part->parameter])) {
            *array = part;
            return equation;
        }
    return NULL;
}

/* False if the preset is of the other kind. */
static bool set_elements(Machine *machine, const Contract *contract, Node *forall, Values entries)
{
    Terms *terms = machine->terms;
    const Yield *part = NULL;
    Node *equation = equation_of(contract, forall, &part);
    if (!equation)
        return false;
    forall = node_without_casts(forall);
    Term *zero = integer(machine, 0);
    Term *count = integer_of(machine, run_expression(machine, node_child(forall, 1)));
    count = term_if(terms, decide(machine, term_at_most(terms, zero, count)), count, zero);
    Term *index =
        term_variable(terms, forall->variable->name,
                      type_integer(terms, "index", 0,
                                   wide_max(wide_min(count->max, MAX_SEQUENCE_LENGTH) - 1, 0)));

    Snapshot start = snapshot_take(machine);
    require(machine, term_less(terms, index, count));
    variable_declare(machine, forall->variable,
                     value_scalar(machine, forall->variable->type, index));
    Shape *shape = part->shape->element;
    Term *item = integer_of(
        machine, convert(machine, run_expression(machine, node_child(equation, 1)), shape->ctype));
    snapshot_restore(machine, start);

    Term *items = term_tabulate(terms, type_sequence(terms, shape->type), count, index, item);
    const Value *pointer = entries.items[part->parameter];
    view_replace(machine, pointer,
                 array_copy(machine, view_of(machine, pointer).array, zero,
                            array_term(machine, shape, count, items, NULL), zero, count));
    return true;
}

void read_presets(Lowering *lowering, Contract *contract)
{
    EACH(clause, contract->tree->clauses) {
        Nodes conjuncts = clause->kind == CLAUSE_REQUIRES
                              ? node_conjuncts(lowering->arena, clause->expression)
                              : (Nodes){0};
        EACH(conjunct, conjuncts)
            if (place_set_by(contract, *conjunct, &(Wide){0}) ||
                equation_of(contract, *conjunct, &(const Yield *){NULL}))
                PUSH(lowering->arena, contract->presets, *conjunct);
    }
}

bool is_preset(const Contract *contract, const Node *conjunct)
{
    EACH(preset, contract->presets)
        if (*preset == conjunct)
            return true;
    return false;
}

void enter_presets(Machine *machine, const Contract *contract, Values entries)
{
    if (!contract->presets.count)
        return;
    frame_enter(machine, NULL);
    for (size_t i = 0; i < entries.count; i++)
        variable_declare(machine, contract->scope.items[i],
                         convert(machine, entries.items[i], contract->scope.items[i]->type));
    EACH(preset, contract->presets) {
        if (set_elements(machine, contract, *preset, entries))
            continue;
        Wide number = 0;
        Node *place = place_set_by(contract, *preset, &number);
        const Value *constant =
            value_scalar(machine, machine->program->word_type, integer(machine, number));
        store(machine, run_address(machine, place), convert(machine, constant, place->type));
    }
    EACH(preset, contract->presets)
        hazard(machine,
               term_not(machine->terms, condition_of(machine, run_expression(machine, *preset))),
               "a `requires` that no contents of an out-parameter satisfy");
    frame_leave(machine);
}
