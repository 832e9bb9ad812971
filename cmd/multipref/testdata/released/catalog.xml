<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
  <uri name="http://example.org/birds" uri="birds.ofn"/>
</catalog>
