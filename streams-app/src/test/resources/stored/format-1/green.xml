<testsuite name="shop.checkout">
  <testcase classname="shop.checkout.CartTest" name="addsAnItem" time="0.2"/>
  <testcase classname="shop.checkout.CartTest" name="appliesAVoucher" time="0.3"/>
</testsuite>
