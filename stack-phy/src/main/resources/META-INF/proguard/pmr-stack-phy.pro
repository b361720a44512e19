# Layouts and EnumSet find an enum's constants by reflection.
-keepclassmembers enum org.pmrstack.** {
  public static **[] values();
  public static ** valueOf(java.lang.String);
}

# The optional vector loops are loaded by name.
-keep class org.pmrstack.vector.** { *; }
-dontwarn jdk.incubator.vector.**

# JTransforms's helper names JUnit, in code that the stack never reaches. JSpecify is optional.
-dontwarn org.visnow.jlargearrays.**
-dontwarn org.jspecify.annotations.**
