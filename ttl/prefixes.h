// The namespaces that the generated Turtle uses.
#pragma once

#define TURTLE_PREFIXES                                                                            \
  "@prefix atom: <http://lv2plug.in/ns/ext/atom#> .\n"                                             \
  "@prefix doap: <http://usefulinc.com/ns/doap#> .\n"                                              \
  "@prefix foaf: <http://xmlns.com/foaf/0.1/> .\n"                                                 \
  "@prefix log: <http://lv2plug.in/ns/ext/log#> .\n"                                               \
  "@prefix lv2: <http://lv2plug.in/ns/lv2core#> .\n"                                               \
  "@prefix midi: <http://lv2plug.in/ns/ext/midi#> .\n"                                             \
  "@prefix patch: <http://lv2plug.in/ns/ext/patch#> .\n"                                           \
  "@prefix pg: <http://lv2plug.in/ns/ext/port-groups#> .\n"                                        \
  "@prefix pprops: <http://lv2plug.in/ns/ext/port-props#> .\n"                                     \
  "@prefix pset: <http://lv2plug.in/ns/ext/presets#> .\n"                                          \
  "@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .\n"                                 \
  "@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n"                                      \
  "@prefix rsz: <http://lv2plug.in/ns/ext/resize-port#> .\n"                                       \
  "@prefix state: <http://lv2plug.in/ns/ext/state#> .\n"                                           \
  "@prefix units: <http://lv2plug.in/ns/extensions/units#> .\n"                                    \
  "@prefix urid: <http://lv2plug.in/ns/ext/urid#> .\n"                                             \
  "@prefix work: <http://lv2plug.in/ns/ext/worker#> .\n"                                           \
  "@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .\n\n"
