module example {
  requires org.iterum.expectations;
}
