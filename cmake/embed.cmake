# A script that writes FILES to OUTPUT as the table of src/app/serve/assets.h. A file is served at
# its path from ROOT, less any leading web/.
set(type.html "text/html; charset=utf-8")
set(type.css "text/css; charset=utf-8")
set(type.js "text/javascript; charset=utf-8")
set(type.csv "text/csv; charset=utf-8")
set(type.json "application/json")
set(type.svg "image/svg+xml")

set(arrays "")
set(entries "")
foreach(source ${FILES})
  file(RELATIVE_PATH path ${ROOT} ${source})
  string(REGEX REPLACE "^web/" "" path ${path})
  string(MAKE_C_IDENTIFIER ${path} name)
  get_filename_component(ending ${path} LAST_EXT)
  file(READ ${source} digits HEX)
  string(REGEX REPLACE "(..)" "0x\\1," bytes "${digits}")
  string(APPEND arrays "static const unsigned char ${name}[] = {${bytes}};\n")
  string(APPEND entries "    {\"/${path}\", \"${type${ending}}\", ${name}, sizeof ${name}},\n")
endforeach()
file(WRITE ${OUTPUT} "#include \"app/serve/assets.h\"\n${arrays}"
                     "const struct asset assets[] = {\n${entries}    {0}};\n")
