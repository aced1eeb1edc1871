@echo off
rem Runs Skua on Windows. SKUA_JAVA_OPTS adds options for the Java virtual machine.
setlocal

if defined JAVA_HOME goto java_home
set "SKUA_JAVA=java"
where /q java || goto no_java
goto run

:java_home
rem JAVA_HOME is often set with quotation marks in it.
set SKUA_JAVA=%JAVA_HOME:"=%\bin\java.exe
if not exist "%SKUA_JAVA%" goto no_java

:run
"%SKUA_JAVA%" -XX:+UseSerialGC -XX:-UsePerfData -Xms32m %SKUA_JAVA_OPTS% -jar "%~dp0..\share\skua\skua.jar" %*
exit /b %ERRORLEVEL%

:no_java
echo skua: there is no "%SKUA_JAVA%". Install Java 17 or later, or mend JAVA_HOME. 1>&2
exit /b 1
