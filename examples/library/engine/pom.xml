<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.example</groupId>
    <artifactId>library</artifactId>
    <version>1.0</version>
  </parent>
  <artifactId>engine</artifactId>

  <dependencies>
    <dependency>
      <groupId>org.iterum</groupId>
      <artifactId>iterum-engine</artifactId>
      <version>0.1.0-SNAPSHOT</version>
    </dependency>
    <!-- The engine offers the subjects that it finds. -->
    <dependency>
      <groupId>org.iterum</groupId>
      <artifactId>iterum-expectations</artifactId>
      <version>0.1.0-SNAPSHOT</version>
    </dependency>
  </dependencies>
</project>
