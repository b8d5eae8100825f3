<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-tis-gui">
    <comment>tis-gui document</comment>
    <sub-class-of type="application/json"/>
    <icon name="tis-gui"/>
    <glob pattern="*.tis"/>
  </mime-type>
</mime-info>
