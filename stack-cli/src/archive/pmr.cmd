@echo off
rem Runs the pmr command. It needs Java 17 or later. JAVA_OPTS goes to the JVM.
setlocal
set "PMR_JAVA=java"
if defined JAVA_HOME set "PMR_JAVA=%JAVA_HOME%\bin\java"
"%PMR_JAVA%" -Xlog:disable %JAVA_OPTS% -jar "%~dp0..\lib\pmr.jar" %*
exit /b %ERRORLEVEL%
