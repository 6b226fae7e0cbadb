module example {
  requires org.iterum.random;
}
