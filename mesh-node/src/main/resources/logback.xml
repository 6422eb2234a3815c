<configuration>
  <appender name="err" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder><pattern>%level %msg%n</pattern></encoder>
  </appender>
  <logger name="org.inbed" level="INFO"/>
  <root level="WARN"><appender-ref ref="err"/></root>
</configuration>
