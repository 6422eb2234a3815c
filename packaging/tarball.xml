<?xml version="1.0" encoding="UTF-8"?>
<!-- The three packages in one tree, which runs wherever it is unpacked. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>tarball</id>
  <formats>
    <format>tar.gz</format>
  </formats>
  <files>
    <file>
      <source>bin/inbed</source>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0755</fileMode>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <directory>${stage}/inbed-relay/usr/share</directory>
      <outputDirectory>share</outputDirectory>
      <excludes>
        <exclude>doc/*/changelog.gz</exclude>
        <exclude>doc/*/copyright</exclude>
      </excludes>
      <fileMode>0644</fileMode>
      <directoryMode>0755</directoryMode>
    </fileSet>
    <fileSet>
      <directory>${stage}/inbed-base/usr/share</directory>
      <outputDirectory>share</outputDirectory>
      <excludes>
        <exclude>doc/*/changelog.gz</exclude>
        <exclude>doc/*/copyright</exclude>
      </excludes>
      <fileMode>0644</fileMode>
      <directoryMode>0755</directoryMode>
    </fileSet>
    <fileSet>
      <directory>${stage}/inbed-tools/usr/share</directory>
      <outputDirectory>share</outputDirectory>
      <excludes>
        <exclude>doc/*/changelog.gz</exclude>
        <exclude>doc/*/copyright</exclude>
      </excludes>
      <fileMode>0644</fileMode>
      <directoryMode>0755</directoryMode>
    </fileSet>
  </fileSets>
</assembly>
