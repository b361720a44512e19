module example {
  requires org.pmrstack.io;
}
