"""What all readers and writers share: bytes and text, checked values, our settings, and errors."""
