#include "c/lower/source/spec_tree.h"

#include "c/lower/source/read.h"

SpecSyntaxes program_specs(Program *program)
{
    SpecSyntaxes all = {0};
    EACH(spec, program->syntax->specs)
        PUSH(program->arena, all, spec);
    return all;
}

bool program_has_clause(const Program *program, ClauseKind kind)
{
    EACH(spec, program->syntax->specs)
        EACH(clause, spec->clauses)
            if (clause->kind == kind)
                return true;
    return false;
}

static Node *read_part(Program *program, CXCursor expression)
{
    TreeReader reader = {.program = program, .arena = program->arena};
    return clang_Cursor_isNull(expression) ? NULL : read_expression(&reader, expression);
}

static ClauseTree read_clause(Program *program, const ClauseSyntax *clause)
{
    return (ClauseTree){clause->kind,
                        clause->place,
                        clause->text,
                        read_part(program, clause->expression),
                        read_part(program, clause->extent),
                        clang_Cursor_isNull(clause->name) ? NULL
                                                          : program_variable(program, clause->name),
                        clause->group};
}

static void add_ignored(Program *program, SpecTree *tree, CXCursor field)
{
    CXCursor parent = clang_getCursorSemanticParent(field);
    CType *record = ctype_of(&program->types, clang_getCursorType(parent));
    Members way = ctype_find_member(&program->types, record, field);
    if (way.count)
        PUSH(program->arena, tree->ignored, way.items[way.count - 1]);
}

const SpecTree *spec_tree(Program *program, const SpecSyntax *syntax)
{
    SpecTree *tree = map_get(&program->specs, syntax);
    if (tree)
        return tree;
    tree = NEW(program->arena, SpecTree);
    *tree = (SpecTree){
        syntax->spec, routine_linked(program, program_routine(program, syntax->function)),
        .is_inherited = syntax->is_inherited, .ignores_result = syntax->ignores_result};
    for (int i = 0; i < clang_Cursor_getNumArguments(syntax->scope); i++)
        PUSH(program->arena, tree->parameters,
             program_variable(program, clang_Cursor_getArgument(syntax->scope, (unsigned)i)));
    if (tree->parameters.count > tree->routine->parameters.count) {
        tree->result = tree->parameters.items[tree->parameters.count - 1];
        tree->parameters.count = tree->routine->parameters.count;
    }
    EACH(clause, syntax->clauses)
        PUSH(program->arena, tree->clauses, read_clause(program, clause));
    EACH(field, syntax->ignored)
        add_ignored(program, tree, *field);
    map_put(&program->specs, syntax, tree);
    return tree;
}
