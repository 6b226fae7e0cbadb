package org.iterum.core.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import org.iterum.api.InvalidInputException;

/** Opens text files in the encodings that editors and spreadsheets write. */
public final class TextFiles {
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  private TextFiles() {}

  /**
   * Returns a file's text, with line feeds for line ends and no byte-order mark. UTF-8, UTF-16 and
   * UTF-32 are recognized. Anything else is read as Windows-1252, which at worst changes letters in
   * names and comments: no number is written outside ASCII.
   *
   * @throws InvalidInputException if the file cannot be read, is not text, or is too large
   */
  public static String read(Path file, int maxBytes) {
    byte[] bytes;
    try (InputStream stream = Files.newInputStream(file)) {
      long size = Files.size(file);
      if (size > maxBytes) {
        throw tooLarge(file, maxBytes);
      }
      // A pipe or a device has no size to trust.
      bytes =
          Files.isRegularFile(file) && size > 0
              ? Files.readAllBytes(file)
              : stream.readNBytes(maxBytes + 1);
    } catch (IOException e) {
      throw new InvalidInputException(
          file
              + ": "
              + (e instanceof NoSuchFileException
                  ? "there is no such file"
                  : Files.isDirectory(file)
                      ? "this is a folder; name a file"
                      : "the file cannot be read"));
    }
    if (bytes.length > maxBytes) {
      throw tooLarge(file, maxBytes);
    }
    String text = new String(bytes, encoding(bytes));
    if (text.indexOf('\uFFFD') >= 0 && !decodes(bytes)) {
      text = new String(bytes, WINDOWS);
    }
    if (text.indexOf(0) >= 0) {
      throw new InvalidInputException(
          file + ": this is not a text file; save it as plain text in UTF-8");
    }
    int end = text.endsWith("\u001A") ? text.length() - 1 : text.length();
    text = text.substring(text.startsWith("\uFEFF") ? 1 : 0, end);
    return text.indexOf('\r') < 0 ? text : text.replace("\r\n", "\n").replace('\r', '\n');
  }

  private static InvalidInputException tooLarge(Path file, int maxBytes) {
    return new InvalidInputException(
        file + ": the file is larger than the limit of " + (maxBytes >> 20) + " MiB");
  }

  private static boolean decodes(byte[] bytes) {
    try {
      encoding(bytes).newDecoder().decode(ByteBuffer.wrap(bytes));
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }

  /** A wide encoding shows in its mark, or in the zero bytes of a first character from ASCII. */
  private static Charset encoding(byte[] bytes) {
    int start = ByteBuffer.wrap(Arrays.copyOf(bytes, 4)).getInt();
    if (bytes.length < 4) {
      return StandardCharsets.UTF_8;
    }
    if (start >>> 16 == 0 || (start & 0xFFFF) == 0) {
      return Charset.forName(start >>> 16 == 0 ? "UTF-32BE" : "UTF-32LE");
    }
    if (start >>> 16 == 0xFEFF || bytes[0] == 0) {
      return StandardCharsets.UTF_16BE;
    }
    return start >>> 16 == 0xFFFE || bytes[1] == 0
        ? StandardCharsets.UTF_16LE
        : StandardCharsets.UTF_8;
  }
}
