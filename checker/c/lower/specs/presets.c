/* What `requires` says that an out-parameter holds before the call:
 *
 *     requires out->data == NULL && out->size == 0;  yields *out, out->data[out->size];
 *
 * A run starts with those members set. A read of any other is refused, in a clause too. */
#include "c/lower/specs/contract.h"

/* The `*out` or `out->member` that the conjunct sets to a constant, or NULL. */
static Node *place_set_by(const Contract *contract, Node *conjunct, Wide *number)
{
    conjunct = node_without_casts(conjunct);
    bool is_not = conjunct->kind == NODE_UNARY && conjunct->operation == OP_NOT;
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

void read_presets(Lowering *lowering, Contract *contract)
{
    EACH(clause, contract->tree->clauses) {
        Nodes conjuncts = clause->kind == CLAUSE_REQUIRES
                              ? node_conjuncts(lowering->arena, clause->expression)
                              : (Nodes){0};
        EACH(conjunct, conjuncts)
            if (place_set_by(contract, *conjunct, &(Wide){0}))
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
        Wide number = 0;
        Node *place = place_set_by(contract, *preset, &number);
        const Value *constant =
            value_scalar(machine, machine->program->word_type, integer(machine, number));
        store(machine, run_address(machine, place), convert(machine, constant, place->type));
    }
    EACH(preset, contract->presets)
        hazard(machine,
               term_not(machine->terms, condition_of(machine, run_expression(machine, *preset))),
               "a `requires` that gives a member two values");
    frame_leave(machine);
}
