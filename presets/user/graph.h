// The statements of some Turtle files, to be looked up by subject. Any thread but the audio thread.
//
// A node is text: a whole URI, a local file's real path, "_:" and a blank node's name, or a
// literal's own characters.
#pragma once

#include <stdbool.h>
#include <stddef.h>

#define RDF_PREFIX "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
#define RDFS_PREFIX "http://www.w3.org/2000/01/rdf-schema#"

enum { GRAPH_FAULT_SIZE = 240 };

typedef struct {
  char* subject; // The start of one allocation that holds all three
  const char* predicate;
  const char* object;
} Statement;

// All zero is an empty graph.
typedef struct {
  Statement* statements; // In order of subject, predicate and object
  size_t count;
  size_t room;
  unsigned files;
  char fault[GRAPH_FAULT_SIZE]; // Empty, or why a file could not be read. It names the file
} Graph;

// Adds a file's statements. Unless `keyword` is null, a file without it is not parsed. After a
// fault the graph has those that came before it, and takes no more.
void graph_read(Graph* graph, const char* path, const char* keyword);

// Leaves it empty.
void graph_free(Graph* graph);

// The first statement with this subject and predicate, and the one after. Null if there is none,
// or if `subject` is null.
const Statement* graph_first(const Graph* graph, const char* subject, const char* predicate);
const Statement* graph_next(const Graph* graph, const Statement* statement);

// The object of graph_first(), or null.
const char* graph_object(const Graph* graph, const char* subject, const char* predicate);

bool graph_has(const Graph* graph, const char* subject, const char* predicate, const char* object);
