/* Terms as they would stand in a coverage type. */
#include "core/linear.h"
#include "core/rewrite.h"
#include "ocaml/print/printer.h"

/* A term is a graph, whose text can be far larger than it is. */
enum { MAX_PRINTED_NODES = 5000 };

static MlCode fail(MlPrinter *printer)
{
    printer->has_failed = true;
    return (MlCode){ML_LEVEL_ATOM, "_"};
}

const char *ml_take_name(MlPrinter *printer, const char *wish)
{
    const char *name = wish;
    while (strings_contain(printer->taken, name) ||
           map_get(&printer->program->values, ml_name(printer->program->context, name)))
        name = string_format(printer->arena, "%s'", name);
    PUSH(printer->arena, printer->taken, name);
    return name;
}

static MlCodes print_all(MlPrinter *printer, TermList terms)
{
    MlCodes codes = {0};
    EACH(term, terms)
        PUSH(printer->arena, codes, ml_print(printer, *term));
    return codes;
}

static MlCode print_infix(MlPrinter *printer, TermList operands, const char *symbol, MlLevel level)
{
    MlCode code = ml_print(printer, operands.items[0]);
    for (size_t i = 1; i < operands.count; i++)
        code = ml_code_binary(printer->arena, code, symbol, level,
                              ml_print(printer, operands.items[i]));
    return code;
}

static MlCode print_multiple(MlPrinter *printer, Wide factor, Term *atom)
{
    if (!atom)
        return ml_code_integer(printer->arena, factor);
    MlCode code = ml_print(printer, atom);
    if (factor == -1)
        return ml_code(printer->arena, ML_LEVEL_NEGATE, "-%s",
                       ml_code_at(printer->arena, code, ML_LEVEL_APPLY));
    return factor == 1 ? code
                       : ml_code_binary(printer->arena, ml_code_integer(printer->arena, factor),
                                        "*", ML_LEVEL_MULTIPLY, code);
}

/* What is added comes before what is subtracted. */
static MlCode print_sum(MlPrinter *printer, Term *sum)
{
    MlCode code = {0};
    size_t count = sum_count(sum);
    for (int sign = 1; sign >= -1; sign -= 2) {
        for (size_t i = 0; i <= count; i++) {
            Summand part = i < count ? sum_at(sum, i) : (Summand){sum_constant(sum), NULL};
            if (part.factor * sign <= 0)
                continue;
            code = code.text
                       ? ml_code_binary(printer->arena, code, sign > 0 ? "+" : "-", ML_LEVEL_ADD,
                                        print_multiple(printer, part.factor * sign, part.atom))
                       : print_multiple(printer, part.factor, part.atom);
        }
    }
    return code;
}

/* `a <= b - 1` reads better as `a < b`. */
static MlCode print_order(MlPrinter *printer, const Term *comparison, bool is_negated)
{
    Term *left = comparison->operands[0], *right = comparison->operands[1];
    const char *symbol = is_negated ? ">" : "<=";
    if (sum_constant(right) == -1) {
        right = term_offset(printer->terms, right, 1);
        symbol = is_negated ? ">=" : "<";
    }
    return print_infix(printer, TERM_LIST(left, right), symbol, ML_LEVEL_COMPARE);
}

static MlCode print_negation(MlPrinter *printer, Term *term)
{
    if (term->op == TERM_AT_MOST)
        return print_order(printer, term, true);
    if (term->op == TERM_EQUAL)
        return print_infix(printer, term_operands(term), "<>", ML_LEVEL_COMPARE);
    if (term->op == TERM_IS)
        return ml_print_test(printer, term, true);
    return ml_code_not(printer->arena, ml_print(printer, term));
}

/* The quantifier that a fold stands for. */
static MlCode print_fold(MlPrinter *printer, const MlFold *fold, TermList arguments)
{
    Arena *arena = printer->arena;
    const char *name = ml_take_name(printer, "u");
    Term *element = term_variable(printer->terms, name, fold->element->type);
    map_put(&printer->names, element, (void *)name);

    size_t count = fold->member->parameters.count;
    TermList member = {0}, unknowns = {arguments.items + count - 1, fold->unknowns.count, 0};
    for (size_t i = 0; i < count; i++)
        PUSH(arena, member,
             i == fold->position ? element : arguments.items[i - (i > fold->position)]);
    Term *claim = term_replace(printer->terms, fold->claim, fold->element, element);
    claim = term_replace_all(printer->terms, claim, fold->unknowns, unknowns);

    MlCode premise = ml_print(printer, term_apply(printer->terms, fold->member, member));
    MlCode conclusion = ml_print(printer, claim);
    printer->taken.count--;
    return ml_code(arena, ML_LEVEL_OPEN, "fun (%s : %s) -> (%s) #==> (%s)", name,
                   ml_type_name(element->type), premise.text, conclusion.text);
}

static MlCode print_call(MlPrinter *printer, Term *call)
{
    const MlFunction *origin = ml_function(call->function);
    if (!origin)
        return fail(printer);
    if (origin->fold)
        return print_fold(printer, origin->fold, term_operands(call));
    MlCode code =
        ml_code_call(printer->arena, call->function, print_all(printer, term_operands(call)));
    return call->op == TERM_APPLY
               ? code
               : ml_code(printer->arena, ML_LEVEL_OPEN, "let _ = %s in true", code.text);
}

static MlCode print_operation(MlPrinter *printer, Term *term)
{
    Arena *arena = printer->arena;
    TermList operands = term_operands(term);
    switch (term->op) {
    case TERM_NOT:
        return print_negation(printer, operands.items[0]);
    case TERM_AND:
        return ml_print_conjunction(printer, operands);
    case TERM_OR:
        return print_infix(printer, operands, "||", ML_LEVEL_OR);
    case TERM_IF: {
        MlCodes parts = print_all(printer, operands);
        return ml_code(arena, ML_LEVEL_OPEN, "if %s then %s else %s", parts.items[0].text,
                       ml_code_at(arena, parts.items[1], ML_LEVEL_OR), parts.items[2].text);
    }
    case TERM_EQUAL:
        return print_infix(printer, operands, "=", ML_LEVEL_COMPARE);
    case TERM_AT_MOST:
        return print_order(printer, term, false);
    case TERM_ADD:
        return print_sum(printer, term);
    case TERM_MULTIPLY:
        return term_is_constant(operands.items[0], -1)
                   ? print_multiple(printer, -1, operands.items[1])
                   : print_infix(printer, operands, "*", ML_LEVEL_MULTIPLY);
    case TERM_QUOTIENT:
        return print_infix(printer, operands, "/", ML_LEVEL_MULTIPLY);
    case TERM_REMAINDER:
        return print_infix(printer, operands, "mod", ML_LEVEL_MULTIPLY);
    case TERM_CONSTRUCT:
        return ml_code_construct(arena, term->constructor, print_all(printer, operands));
    case TERM_IS:
        return ml_print_test(printer, term, false);
    case TERM_FIELD:
        return ml_code_field(arena, term->field, ml_print(printer, operands.items[0]));
    case TERM_APPLY:
    case TERM_RETURNS:
        return print_call(printer, term);
    default:
        return fail(printer);
    }
}

MlCode ml_print(MlPrinter *printer, Term *term)
{
    if (printer->has_failed || ++printer->nodes > MAX_PRINTED_NODES)
        return fail(printer);
    const char *name = map_get(&printer->names, term);
    if (name || term->op == TERM_VARIABLE)
        return (MlCode){ML_LEVEL_ATOM, name ? name : term->name};
    if (term->op != TERM_CONSTANT)
        return print_operation(printer, term);
    if (term->type->kind == TYPE_BOOL)
        return (MlCode){ML_LEVEL_ATOM, term->min ? "true" : "false"};
    return ml_code_integer(printer->arena, term->min);
}
