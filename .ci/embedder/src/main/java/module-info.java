module example {
  requires org.pmrstack.l3;
}
