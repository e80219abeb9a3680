/* What a formula says about the shape of a value. OCaml reads a variant's fields only by matching,
 * so the tests on a value and on its parts become one pattern. */
#include "core/rewrite.h"
#include "ocaml/print/printer.h"

static bool is_constant(const MlExpression *expression, bool value)
{
    return expression->kind == ML_BOOL && expression->number == value;
}

/* Whether the definition is `function Constructor _ -> true | _ -> false`. */
static bool tests_for(const MlDefinition *definition, const Constructor *constructor)
{
    if (definition->fault.remark.message || !definition->binding ||
        definition->parameters.count != 1)
        return false;
    const MlExpression *body = definition->binding->body;
    if (body->kind != ML_MATCH || !body->is_implicit || body->arms.count != 2)
        return false;
    const MlArm *arms = body->arms.items;
    if (arms[0].pattern->kind != ML_PATTERN_DATA || arms[0].condition ||
        arms[0].pattern->constructor != constructor->origin || arms[1].condition)
        return false;
    EACH(part, arms[0].pattern->parts)
        if ((*part)->kind != ML_PATTERN_ANY)
            return false;
    return arms[1].pattern->kind == ML_PATTERN_ANY && is_constant(arms[0].body, true) &&
           is_constant(arms[1].body, false);
}

MlCode ml_print_test(MlPrinter *printer, const Term *test, bool is_negated)
{
    Arena *arena = printer->arena;
    MlCode value = ml_print(printer, test->operands[0]);
    EACH(each, printer->program->definitions) {
        const char *name = (*each)->name.text;
        if (!test->constructor->fields.count || !tests_for(*each, test->constructor) ||
            map_get(&printer->program->values, name) != *each ||
            strings_contain(printer->taken, name))
            continue;
        MlCode call =
            ml_code(arena, ML_LEVEL_APPLY, "%s %s", name, ml_code_at(arena, value, ML_LEVEL_ATOM));
        return is_negated ? ml_code_not(arena, call) : call;
    }
    return ml_code_is(arena, test->constructor, value, is_negated);
}

/* A pattern under way. It takes conjuncts out of `rest`. */
typedef struct Shape {
    MlPrinter *printer;
    TermList rest;
    TermList named;
    bool is_open; /* it has a name or a `_` */
} Shape;

static bool take(Shape *shape, const Term *conjunct)
{
    size_t kept = 0, count = shape->rest.count;
    for (size_t i = 0; i < count; i++)
        if (shape->rest.items[i] != conjunct)
            shape->rest.items[kept++] = shape->rest.items[i];
    shape->rest.count = kept;
    return kept < count;
}

static bool any_mentions(TermList conjuncts, Term *part)
{
    EACH(conjunct, conjuncts)
        if (term_mentions(*conjunct, part))
            return true;
    return false;
}

/* The constant that a conjunct gives an integer or Boolean part, or NULL. */
static Term *take_constant(Shape *shape, Term *part)
{
    Terms *terms = shape->printer->terms;
    for (int truth = 0; part->type->kind == TYPE_BOOL && truth < 2; truth++)
        if (take(shape, term_equal(terms, part, term_bool(terms, truth))))
            return term_bool(terms, truth);
    EACH(each, shape->rest) {
        Term *conjunct = *each;
        if (conjunct->op == TERM_EQUAL && conjunct->operands[0] == part &&
            conjunct->operands[1]->op == TERM_CONSTANT && take(shape, conjunct))
            return conjunct->operands[1];
    }
    return NULL;
}

static Constructor *take_constructor(Shape *shape, Term *part)
{
    EACH(constructor, part->type->constructors)
        if (take(shape, term_is(shape->printer->terms, *constructor, part)))
            return *constructor;
    return NULL;
}

static MlCode pattern_of(Shape *shape, Term *part, Constructor *constructor);

static MlCode pattern_of_field(Shape *shape, Field *field, Term *whole)
{
    MlPrinter *printer = shape->printer;
    Term *part = term_field(printer->terms, field, whole);
    Constructor *constructor = take_constructor(shape, part);
    Term *constant = constructor ? NULL : take_constant(shape, part);
    MlCode pattern = {ML_LEVEL_ATOM, "_"};
    if (constructor || constant)
        pattern = constructor ? pattern_of(shape, part, constructor) : ml_print(printer, constant);
    else
        shape->is_open = true;
    if (constructor || !any_mentions(shape->rest, part))
        return pattern;
    const char *name = constant ? ml_code_at(printer->arena, pattern, ML_LEVEL_ATOM)
                                : ml_take_name(printer, field->name);
    map_put(&printer->names, part, (void *)name);
    PUSH(printer->arena, shape->named, part);
    return constant ? pattern : (MlCode){ML_LEVEL_ATOM, name};
}

static MlCode pattern_of(Shape *shape, Term *part, Constructor *constructor)
{
    MlCodes fields = {0};
    EACH(field, constructor->fields)
        PUSH(shape->printer->arena, fields, pattern_of_field(shape, *field, part));
    return ml_code_construct(shape->printer->arena, constructor, fields);
}

/* The value whose constructor `conjunct` fixes, if `others` read its fields. Otherwise NULL. */
static Term *subject_of(MlPrinter *printer, const Term *conjunct, TermList others)
{
    const Term *test = conjunct->op == TERM_NOT ? conjunct->operands[0] : conjunct;
    if (test->op != TERM_IS)
        return NULL;
    Term *subject = test->operands[0];
    EACH(constructor, subject->type->constructors)
        if (term_is(printer->terms, *constructor, subject) == conjunct)
            EACH(field, (*constructor)->fields)
                if (any_mentions(others, term_field(printer->terms, *field, subject)))
                    return subject;
    return NULL;
}

static MlCode print_match(MlPrinter *printer, Term *subject, TermList conjuncts)
{
    Arena *arena = printer->arena;
    size_t taken = printer->taken.count;
    MlCode value = ml_print(printer, subject);
    Shape shape = {printer, .rest = VECTOR_COPY(arena, conjuncts)};
    MlCode pattern = pattern_of(&shape, subject, take_constructor(&shape, subject));
    MlCode code = ml_print_conjunction(printer, shape.rest);
    EACH(part, shape.named)
        map_put(&printer->names, *part, NULL);
    printer->taken.count = taken;
    if (shape.is_open)
        return ml_code(arena, ML_LEVEL_ATOM, "(match %s with %s -> %s | _ -> false)", value.text,
                       pattern.text, code.text);
    MlCode equation = ml_code_binary(arena, value, "=", ML_LEVEL_COMPARE, pattern);
    return shape.rest.count ? ml_code_binary(arena, equation, "&&", ML_LEVEL_AND, code) : equation;
}

MlCode ml_print_conjunction(MlPrinter *printer, TermList conjuncts)
{
    MlCode code = {ML_LEVEL_ATOM, "true"};
    for (size_t i = 0; i < conjuncts.count && !printer->has_failed; i++) {
        TermList rest = {conjuncts.items + i, conjuncts.count - i, 0};
        Term *subject = subject_of(printer, rest.items[0], rest);
        MlCode next =
            subject ? print_match(printer, subject, rest) : ml_print(printer, rest.items[0]);
        code = i ? ml_code_binary(printer->arena, code, "&&", ML_LEVEL_AND, next) : next;
        if (subject)
            break;
    }
    return code;
}
