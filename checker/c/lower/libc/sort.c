/* qsort. It need not be stable, so elements that compare equal must be equal. Then every sort gives
 * what this one does, which plainly leaves a sorted array as it is. */
#include "c/lower/calls/procedure.h"
#include "c/lower/libc/models.h"
#include "core/evaluate.h"
#include "core/rewrite.h"

/* The comparison function, as terms over two elements. */
typedef struct Order {
    Terms *terms;
    Term *left, *right;
    Term *is_kept;  /* `left` may stay before `right` */
    Term *is_sound; /* the call returns, and its answer is that of a total order */
} Order;

static Term *order_at(const Order *order, Term *term, Term *left, Term *right)
{
    return term_replace_all(order->terms, term, TERM_LIST(order->left, order->right),
                            TERM_LIST(left, right));
}

/* Whether the order is total and transitive on the values where subtraction and casts go wrong. */
static bool passes_edge_cases(const Order *order, const CType *type)
{
    Wide middle = type->min + (type->max - type->min) / 2;
    const Wide edges[] = {
        type->min,     type->min + 1,     type->min / 2, 0,        1, middle, middle + 1,
        type->max / 3, type->max / 3 * 2, type->max - 1, type->max};
    enum { COUNT = COUNT_OF(edges) };
    bool keeps[COUNT][COUNT];
    for (size_t a = 0; a < COUNT; a++)
        for (size_t b = 0; b < COUNT; b++) {
            Term *answer = order_at(order, order->is_kept, term_integer(order->terms, edges[a]),
                                    term_integer(order->terms, edges[b]));
            Map values = {.arena = terms_arena(order->terms)};
            answer = evaluate(order->terms, answer, &values, &(Budget){10000});
            keeps[a][b] = answer && term_is_true(answer);
        }
    for (size_t a = 0; a < COUNT; a++)
        for (size_t b = 0; b < COUNT; b++)
            for (size_t c = 0; c < COUNT; c++)
                if ((!keeps[a][b] && !keeps[b][a]) || (keeps[a][b] && keeps[b][c] && !keeps[a][c]))
                    return false;
    return true;
}

/* A comparison that is no total order, such as a difference that wraps, counts only for the pairs
 * that it puts in the direction that it puts 0 and 1 in. */
static Term *agrees_with_integers(const Order *order)
{
    Terms *terms = order->terms;
    Term *rises = order_at(order, order->is_kept, term_integer(terms, 0), term_integer(terms, 1));
    Term *expected = term_if(terms, rises, term_at_most(terms, order->left, order->right),
                             term_at_most(terms, order->right, order->left));
    return term_equal(terms, order->is_kept, expected);
}

static Term *is_tie_of(const Order *order)
{
    return term_and(order->terms, order->is_kept,
                    order_at(order, order->is_kept, order->right, order->left));
}

/* Whether the order is plainly that of the integers, up or down. */
static bool is_natural(const Order *order)
{
    Terms *terms = order->terms;
    Term *rises = term_at_most(terms, order->left, order->right);
    Term *falls = term_at_most(terms, order->right, order->left);
    Term *is_tie = is_tie_of(order);
    return !may_hold(terms,
                     term_all(terms, TERM_LIST(order->is_sound, is_tie,
                                               term_not(terms, term_and(terms, rises, falls)))));
}

static Term *ties_are_equal(const Order *order)
{
    Terms *terms = order->terms;
    return term_implies(terms, is_tie_of(order), term_equal(terms, order->left, order->right));
}

static Order order_of(Machine *caller, const Value *comparison, Shape *shape)
{
    Terms *terms = caller->terms;
    Order order = {.terms = terms,
                   .left = term_variable(terms, "left", shape->type),
                   .right = term_variable(terms, "right", shape->type)};
    Machine *machine = machine_new(caller->lowering, caller->layout, true);
    machine->node = caller->node;
    frame_enter(machine, NULL);

    Values arguments = {0};
    Term *elements[] = {order.left, order.right};
    for (size_t i = 0; i < COUNT_OF(elements); i++)
        PUSH(machine->arena, arguments,
             pointer_to(machine, local_new(machine, thaw(machine, elements[i], shape, NULL))));
    const Value *answer = call_pointer(machine, comparison, arguments, machine->program->int_type);
    order.is_kept = term_at_most(terms, integer_of(machine, answer), integer(machine, 0));
    order.is_sound = machine_guard(machine);
    if (shape->ctype->kind == CTYPE_INTEGER && !passes_edge_cases(&order, shape->ctype))
        order.is_sound = term_and(terms, order.is_sound, agrees_with_integers(&order));
    else if (shape->ctype->kind != CTYPE_INTEGER || !is_natural(&order))
        order.is_sound = term_and(terms, order.is_sound, ties_are_equal(&order));
    return order;
}

/* Insertion sort: each pass moves element `next` before the first one that may not stay there. */
static Function *sort_function(Machine *machine, const Order *order, Type *type)
{
    Terms *terms = machine->terms;
    Term *items = term_variable(terms, "items", type);
    Term *next =
        term_variable(terms, "next", type_integer(terms, "size_t", 0, MAX_SEQUENCE_LENGTH));
    Term *moved = term_element(terms, items, next);
    Term *index = term_index(terms);
    Term *stays = order_at(order, order->is_kept, term_element(terms, items, index), moved);
    Term *place = term_first(terms, integer(machine, 0), next, index, term_not(terms, stays));

    Term *shifts = term_between(terms, term_offset(terms, place, 1), index, next);
    Term *other =
        term_element(terms, items, term_if(terms, shifts, term_offset(terms, index, -1), index));
    Term *element = term_if(terms, term_equal(terms, index, place), moved, other);
    Term *length = term_length(terms, items);

    TermList parameters = TERM_LIST(items, next);
    TermList state =
        TERM_LIST(term_tabulate(terms, type, length, index, element), term_offset(terms, next, 1));
    Function *function =
        function_new(terms, "qsort", VECTOR_COPY(machine->arena, parameters), type, true);
    function->place = machine_place(machine);
    function_define_loop(terms, function,
                         (Loop){.pass = {.returns = truth(machine, true), .result = items},
                                .again = term_less(terms, next, length),
                                .next = VECTOR_COPY(machine->arena, state)});
    return function;
}

static bool has_only_integers(const CType *type)
{
    if (type->kind == CTYPE_ARRAY)
        return type->length >= 0 && has_only_integers(type->target);
    EACH(member, type->members)
        if (!has_only_integers((*member)->type))
            return false;
    return type->kind == CTYPE_STRUCT || ctype_is_integer(type);
}

static Term *sequence_of(Machine *machine, Elements elements, Shape *shape, Term *count)
{
    Terms *terms = machine->terms;
    Term *zero = integer(machine, 0);
    Term *index = term_index(terms);
    Frozen element =
        freeze(&(Freezer){.machine = machine}, elements_get(machine, elements, index), shape);
    Term *is_whole = term_and(terms, element.is_set, element.is_known);
    hazard(machine, term_not(terms, decide_forall(machine, zero, count, index, is_whole)),
           "`qsort` of elements that are not all set and known");
    return term_tabulate(terms, type_sequence(terms, shape->type), count, index, element.term);
}

static Term *sorted(Machine *machine, const Order *order, Term *items, Term *count)
{
    Terms *terms = machine->terms;
    Term *zero = integer(machine, 0);
    Term *index = term_index(terms);
    Term *other = term_index(terms);
    Term *item = term_element(terms, items, index);
    Term *is_sound = order_at(order, order->is_sound, term_element(terms, items, other), item);
    is_sound =
        term_forall(terms, zero, count, index, term_forall(terms, zero, count, other, is_sound));
    hazard_unspecified(
        machine, term_not(terms, is_sound),
        "a comparison for `qsort` that may not be a total order, or may leave the order of two "
        "elements open");

    Term *before = term_element(terms, items, term_offset(terms, index, -1));
    Term *is_sorted = term_forall(terms, integer(machine, 1), count, index,
                                  order_at(order, order->is_kept, before, item));
    Function *sort = sort_function(machine, order, items->type);
    TermList arguments = TERM_LIST(items, integer(machine, 1));
    require(machine, term_or(terms, is_sorted, term_returns(terms, sort, arguments)));
    return term_if(terms, is_sorted, items, term_apply(terms, sort, arguments));
}

static const Value *run_qsort(Machine *machine, const Call *call)
{
    Term *count = call_integer(machine, call, 1);
    Term *size = call_integer(machine, call, 2);
    Elements elements = elements_of_block(machine, call_argument(call, 0), size);
    const Value *comparison = call_argument(call, 3);
    if (!term_is_constant(size, elements.type->size) || !has_only_integers(elements.type))
        return refuse(machine, call->result, "`qsort` of `%s`", elements.type->name);
    if (comparison->targets.count != 1)
        return refuse(machine, call->result, "`qsort` with a comparison that varies");
    elements_require(machine, elements, count);

    Shape *shape = shape_of(machine->lowering, machine->lowering->layouts.items[0], elements.type);
    Order order = order_of(machine, comparison, shape);
    Term *items = sorted(machine, &order, sequence_of(machine, elements, shape, count), count);
    Term *zero = integer(machine, 0);
    Elements result = {.view = {array_term(machine, shape, count, items, NULL), zero, NULL},
                       .type = elements.type};
    elements_write(machine, elements, zero, result, count);
    if (comparison->targets.items[0].routine)
        apply_effects(machine, comparison->targets.items[0].routine);
    return NULL;
}

const Model sort_models[] = {
    {"qsort", "piip", run_qsort},
    {0},
};
