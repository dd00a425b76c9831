<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-gridwright">
    <comment>Gridwright document</comment>
    <sub-class-of type="application/json"/>
    <icon name="gridwright"/>
    <glob pattern="*.gridwright"/>
  </mime-type>
  <mime-type type="text/x-minizinc">
    <comment>MiniZinc model</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.mzn"/>
    <glob pattern="*.fzn"/>
  </mime-type>
  <mime-type type="text/x-sudoku">
    <comment>Sudoku</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.sdk"/>
    <glob pattern="*.sdm"/>
  </mime-type>
</mime-info>
