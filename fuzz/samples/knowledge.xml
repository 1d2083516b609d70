<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE bot [<!ENTITY shop "Spoke">]>
<bot>
  <tags><tag><id>1</id><tagValue language="en" value="Billing"/><tag><id>2</id><tagValue language="en" value="Refunds"/></tag></tag></tags>
  <groups>
    <group externalId="g1"><formulations><formulation sentence="money back" language="en"/><formulation sentence="{g2} back" language="en"/></formulations></group>
    <group externalId="g2"><formulations><formulation sentence="cash" language="en"/><formulation sentence="{g1}" language="en"/></formulations></group>
  </groups>
  <knowledgesGroups><knowledgesGroup>
    <conditions><simplecondition id="1"><conditionLanguage language="en"><reword>Refund?</reword><sentences><string>want {g1} or {g2}</string></sentences></conditionLanguage></simplecondition></conditions>
    <knowledges><knowledge>
      <actions><action><status>Published</status><language>en</language><sentence><![CDATA[<b>Yes</b>]]> &amp; soon &#x20AC;</sentence></action></actions>
      <conditions><condition id="1"/></conditions><tagId>2</tagId>
    </knowledge></knowledges>
  </knowledgesGroup></knowledgesGroups>
</bot>
