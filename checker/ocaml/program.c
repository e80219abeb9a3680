#include "ocaml/program.h"

#include <assert.h>

#include "ocaml/parse.h"
#include "ocaml/types/infer.h"

typedef struct Addition {
    MlProgram *program;
    MlItems items;
    bool is_builtin;
} Addition;

/* Gives each name that the item may define the reason why it cannot be used. */
static void refuse_names(MlInference *inference, MlFault fault)
{
    MlProgram *program = inference->program;
    MlDeclaration *declaration = NEW(inference->arena, MlDeclaration);
    MlConstructor *constructor = NEW(inference->arena, MlConstructor);
    declaration->fault = fault;
    constructor->declaration = declaration;
    MlDefinitions defined = program->definitions;
    for (size_t i = defined.count; i > 0 && defined.items[i - 1]->item == inference->item; i--)
        defined.items[i - 1]->fault = fault;
    EACH(name, inference->item->names) {
        if (name->text[0] >= 'A' && name->text[0] <= 'Z') {
            if (inference->item->kind != ML_ITEM_LET)
                map_put(&program->constructors, name->text, constructor);
        } else if (inference->item->kind == ML_ITEM_TYPE) {
            map_put(&program->types, name->text, declaration);
            map_put(&program->labels, name->text, constructor);
        } else {
            MlDefinition *definition = ml_definition_new(inference, *name);
            definition->fault = fault;
            ml_bring_into_scope(inference, definition);
        }
    }
}

static void infer_item(void *argument)
{
    MlInference *inference = argument;
    const MlItem *item = inference->item;
    if (item->fault.remark.message)
        ml_raise(inference->context, item->fault);
    if (inference->program->opened.remark.message)
        ml_raise(inference->context, inference->program->opened);
    if (item->kind == ML_ITEM_TYPE)
        ml_declare_types(inference);
    else if (item->kind == ML_ITEM_VAL)
        ml_declare_value(inference);
    else
        ml_define_values(inference);
}

static void add_item(MlInference *inference)
{
    const MlItem *item = inference->item;
    MlContext *context = inference->context;
    if (item->kind == ML_ITEM_ASSERT || item->kind == ML_ITEM_LIBRARY) {
        ml_add_contract(inference);
    } else if (item->kind == ML_ITEM_OPEN) {
        inference->program->opened = item->fault;
    } else if (!ml_attempt(context, infer_item, inference)) {
        if (!context->fault.is_unsupported)
            ml_raise(context, context->fault);
        refuse_names(inference, context->fault);
    }
}

static const MlDeclaration *builtin_type(const MlProgram *program, const char *name)
{
    return map_get(&program->types, ml_name(program->context, name));
}

/* The prelude declares these before anything that needs them. */
static void find_builtin_types(MlProgram *program)
{
    Arena *arena = program->context->arena;
    program->integer = ml_type_applied(arena, builtin_type(program, "int"), (MlTypes){0});
    program->boolean = ml_type_applied(arena, builtin_type(program, "bool"), (MlTypes){0});
    program->unit = builtin_type(program, "unit");
    program->list = builtin_type(program, "list");
}

static void add_items(void *argument)
{
    const Addition *addition = argument;
    MlProgram *program = addition->program;
    Arena *arena = program->context->arena;
    EACH(item, addition->items) {
        if (!program->integer && (*item)->kind != ML_ITEM_TYPE)
            find_builtin_types(program);
        add_item(&(MlInference){.program = program,
                                .context = program->context,
                                .arena = arena,
                                .item = *item,
                                .is_builtin = addition->is_builtin,
                                .variables = {.arena = arena}});
    }
}

MlProgram *ml_program_new(MlContext *context)
{
    static const unsigned char prelude[] = {
#include "prelude_bytes.inc"
    };
    MlProgram *program = NEW(context->arena, MlProgram);
    program->context = context;
    program->values = program->types = program->constructors = program->labels =
        (Map){.arena = context->arena};
    Addition addition = {.program = program, .is_builtin = true};
    bool is_added =
        ml_parse(context, "<prelude>", (const char *)prelude, sizeof prelude, &addition.items) &&
        ml_attempt(context, add_items, &addition);
    assert(is_added);
    (void)is_added;
    return program;
}

bool ml_program_add(MlProgram *program, MlItems items)
{
    return ml_attempt(program->context, add_items, &(Addition){program, items, false});
}
