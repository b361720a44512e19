# A Layout reads and builds its record by reflection, and takes JSON's names from the record's own.
-keepattributes Record,InnerClasses,EnclosingMethod
-keepnames class org.pmrstack.l2.**
-keepclassmembers class org.pmrstack.l2.** extends java.lang.Record { *; }

# The same for PDUs of your own.
-keepnames class * implements org.pmrstack.l2.Pdu
-keepclassmembers class * implements org.pmrstack.l2.Pdu { *; }

# Guava names annotations that it does not bring.
-dontwarn com.google.common.**
