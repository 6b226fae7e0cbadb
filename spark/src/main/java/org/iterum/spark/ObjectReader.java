package org.iterum.spark;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectStreamClass;

/** Reads serialized objects whose classes belong to a given loader. */
public final class ObjectReader extends ObjectInputStream {
  private final ClassLoader loader;

  /** Starts reading. */
  public ObjectReader(byte[] bytes, ClassLoader loader) throws IOException {
    super(new ByteArrayInputStream(bytes));
    this.loader = loader;
  }

  @Override
  protected Class<?> resolveClass(ObjectStreamClass type)
      throws IOException, ClassNotFoundException {
    try {
      return Class.forName(type.getName(), false, loader);
    } catch (ClassNotFoundException e) {
      // Such as the primitive types.
      return super.resolveClass(type);
    }
  }
}
