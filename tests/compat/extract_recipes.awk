# Writes each C block of a Markdown page into `directory`. A block's first line names its file.
/^```c$/ { getline; file = directory "/" $2; printf "#line %d \"%s\"\n", NR, FILENAME > file }
/^```$/ { file = "" }
file { print > file }
