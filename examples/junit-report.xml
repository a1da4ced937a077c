<?xml version="1.0" encoding="UTF-8"?>
<testsuite name="shop.checkout" timestamp="2026-06-09T22:00:00Z">
  <testcase classname="shop.checkout.CartTest" name="addsAnItem" time="0.21"/>
  <testcase classname="shop.checkout.CartTest" name="appliesAVoucher" time="0.34">
    <failure type="AssertionError" message="expected a total of 90 but was 100"/>
  </testcase>
  <testcase classname="shop.checkout.PayTest" name="retriesOnTimeout" time="2.5">
    <flakyFailure type="TimeoutException" message="no answer in 2 s"/>
  </testcase>
  <testcase classname="shop.search.QueryTest" name="findsBySynonym">
    <skipped/>
  </testcase>
</testsuite>
